// Stands in for libFuzzer: runs a target once on each file that it is given.
#include "fuzz/target.h"

#include <stdio.h>

int main(int count, char **paths) {
    for (int index = 1; index < count; index++) {
        fprintf(stderr, "%s\n", paths[index]);
        FILE *file = fopen(paths[index], "rb");
        REQUIRE(file);
        Text bytes = {0};
        for (int byte = fgetc(file); byte != EOF; byte = fgetc(file)) {
            text_add_byte(&bytes, (char)byte);
        }
        fclose(file);
        LLVMFuzzerTestOneInput((const uint8_t *)text_string(&bytes), bytes.length);
        text_free(&bytes);
    }
    return 0;
}
