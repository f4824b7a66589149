#include "lsp/json/json.h"

#include "engine/support/allocate.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/analysis/samples/probability.h"
#include "lsp/text/encoding.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A cJSON string cannot hold NUL. So inside one, NUL is stored as two bytes that start with 0xC0,
// which valid UTF-8 never uses. A 0xC0 in the input is escaped in the same way.
#define ESCAPE '\xC0'
#define ESCAPED_NUL "\xC0\x80"
#define ESCAPED_ESCAPE "\xC0\x81"

enum {
    UNICODE_ESCAPE_LENGTH = 6,
};

// The value of the `\uXXXX` at `offset`, or UTF8_INVALID if none is there.
static uint32_t unicode_escape(const char *bytes, size_t length, size_t offset) {
    if (offset + UNICODE_ESCAPE_LENGTH > length || memcmp(bytes + offset, "\\u", 2) != 0) {
        return UTF8_INVALID;
    }
    char digits[5] = {0};
    memcpy(digits, bytes + offset + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtoul(digits, NULL, 16) : UTF8_INVALID;
}

// Looks at the byte or escape at `offset`, and stores its length in `size`. Returns the text that
// cJSON must see in its place, or NULL if cJSON reads it correctly.
static const char *replacement_at(const char *bytes, size_t length, size_t offset, size_t *size) {
    *size = 1;
    if (bytes[offset] != '\\') {
        return bytes[offset] == ESCAPE ? ESCAPED_ESCAPE : bytes[offset] ? NULL : ESCAPED_NUL;
    }
    uint32_t unit = unicode_escape(bytes, length, offset);
    *size = unit == UTF8_INVALID ? 2 : UNICODE_ESCAPE_LENGTH;
    if (is_surrogate_pair(unit, unicode_escape(bytes, length, offset + *size))) {
        *size += UNICODE_ESCAPE_LENGTH;
        return NULL;
    }
    return unit == 0 ? ESCAPED_NUL : is_surrogate(unit) ? "\\uFFFD" : NULL;
}

cJSON *json_parse(const char *bytes, size_t length, size_t *error_offset) {
    Text rewritten = {0};
    size_t copied = 0;
    for (size_t offset = 0, size = 0; offset < length; offset += size) {
        const char *replacement = replacement_at(bytes, length, offset, &size);
        if (replacement) {
            text_append(&rewritten, bytes + copied, offset - copied);
            text_add(&rewritten, replacement);
            copied = offset + size;
        }
    }
    text_append(&rewritten, bytes + copied, length - copied);
    const char *end = text_string(&rewritten);
    cJSON *value = cJSON_ParseWithLengthOpts(end, rewritten.length + 1, &end, true);
    if (error_offset) {
        *error_offset = MIN((size_t)(end - text_string(&rewritten)), length);
    }
    text_free(&rewritten);
    return value;
}

void json_print(Text *out, cJSON *value) {
    char *printed = cJSON_PrintUnformatted(value);
    cJSON_Delete(value);
    size_t length = printed ? strlen(printed) : 0;
    size_t copied = 0;
    for (size_t offset = 0; offset < length;) {
        if (printed[offset] >= ' ' && printed[offset] <= '~') {
            offset++;
            continue;
        }
        size_t start = offset;
        uint32_t code_point = utf8_next(printed, length, &offset);
        if (printed[start] == ESCAPE &&
            (printed[offset] == ESCAPED_NUL[1] || printed[offset] == ESCAPED_ESCAPE[1])) {
            code_point = printed[offset++] == ESCAPED_NUL[1] ? 0 : UTF8_INVALID;
        }
        if (code_point == 0 || code_point == UTF8_INVALID ||
            (code_point >= 0x7F && code_point < 0xA0)) {
            text_append(out, printed + copied, start - copied);
            text_format(out, "\\u%04x",
                        code_point == UTF8_INVALID ? REPLACEMENT_CHARACTER : code_point);
            copied = offset;
        }
    }
    text_append(out, printed + copied, length - copied);
    cJSON_free(printed);
}

void json_print_text(Text *out, const char *bytes, size_t length) {
    size_t old_length = out->length;
    size_t copied = 0;
    text_add_byte(out, '"');
    for (size_t offset = 0; offset < length; offset++) {
        if (bytes[offset] < ' ' || bytes[offset] > '~') {
            text_truncate(out, old_length);
            json_print(out, json_text(bytes, length));
            return;
        }
        if (bytes[offset] == '"' || bytes[offset] == '\\') {
            text_append(out, bytes + copied, offset - copied);
            text_add_byte(out, '\\');
            copied = offset;
        }
    }
    text_append(out, bytes + copied, length - copied);
    text_add_byte(out, '"');
}

cJSON *json_text(const char *bytes, size_t length) {
    Text text = {0};
    for (size_t offset = 0; offset < length; offset++) {
        if (bytes[offset] == '\0' || bytes[offset] == ESCAPE) {
            text_add(&text, bytes[offset] ? ESCAPED_ESCAPE : ESCAPED_NUL);
        } else {
            text_add_byte(&text, bytes[offset]);
        }
    }
    cJSON *string = cJSON_CreateString(text_string(&text));
    text_free(&text);
    return string;
}

void json_read_text(const cJSON *string, Text *out) {
    assert(cJSON_IsString(string));
    const char *rest = string->valuestring;
    for (const char *escape; (escape = strchr(rest, ESCAPE)) && escape[1]; rest = escape + 2) {
        text_append(out, rest, escape - rest);
        text_add_byte(out, escape[1] == ESCAPED_NUL[1] ? '\0' : ESCAPE);
    }
    text_add(out, rest);
}

const cJSON *json_get(const cJSON *object, const char *path) {
    while (object && *path) {
        size_t length = strcspn(path, ".");
        object = cJSON_IsObject(object) ? object->child : NULL;
        while (object && (strncmp(object->string, path, length) != 0 || object->string[length])) {
            object = object->next;
        }
        path += length + (path[length] == '.');
    }
    return object;
}

const char *json_get_string(const cJSON *object, const char *path) {
    return cJSON_GetStringValue(json_get(object, path));
}

bool json_get_flag(const cJSON *object, const char *path) {
    return cJSON_IsTrue(json_get(object, path));
}

bool json_get_count(const cJSON *object, const char *path, uint32_t *count) {
    const cJSON *number = json_get(object, path);
    if (!number || !cJSON_IsNumber(number)) {
        return false;
    }
    *count = (uint32_t)MIN(MAX(number->valuedouble, 0), UINT32_MAX);
    return true;
}

const cJSON *json_items(const cJSON *array) {
    return array && cJSON_IsArray(array) ? array->child : NULL;
}

int json_index_of(const cJSON *array, const char *string) {
    int index = 0;
    for (const cJSON *item = json_items(array); item; item = item->next, index++) {
        if (cJSON_IsString(item) && strcmp(item->valuestring, string) == 0) {
            return index;
        }
    }
    return -1;
}

void json_add_string(cJSON *object, const char *key, const char *string) {
    cJSON_AddItemToObject(object, key, string ? cJSON_CreateString(string) : cJSON_CreateNull());
}

void json_add_text(cJSON *object, const char *key, const char *bytes, size_t length) {
    cJSON_AddItemToObject(object, key, json_text(bytes, length));
}

void json_add_strings(cJSON *object, const char *key, const char *const *strings, size_t count) {
    cJSON *array = cJSON_AddArrayToObject(object, key);
    for (size_t index = 0; index < count; index++) {
        cJSON_AddItemToArray(array, cJSON_CreateString(strings[index]));
    }
}

void json_add_count(cJSON *object, const char *key, uint32_t count) {
    char digits[16];
    snprintf(digits, sizeof digits, "%u", count);
    cJSON_AddRawToObject(object, key, digits);
}

cJSON *json_probability(double logarithm) {
    Text text = {0};
    probability_write(&text, logarithm, EXACT_DIGITS);
    cJSON *number = logarithm < INFINITY ? cJSON_CreateRaw(text.bytes) : cJSON_CreateNull();
    text_free(&text);
    return number;
}

cJSON *json_push_object(cJSON *array) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}
