// The entry point of earley-ls, which runs a command or the language server. It sets no locale, so
// the program behaves the same in all of them.
#include "lsp/cli/commands.h"

int main(int count, char **arguments) {
    return (int)commands_run(count > 0 ? count - 1 : 0, arguments + 1);
}
