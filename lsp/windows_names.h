// On Windows, the build puts this before every file of lsp/. There libuv includes the system's
// headers, which take some names that are ours. So they are included first, and those names freed.
#pragma once

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#define NOUSER
#define NOMINMAX

#define OpenFile WindowsOpenFile
#include <uv.h>
#undef OpenFile

#undef ERROR_CANCELLED
#undef SEVERITY_ERROR
#undef far
#undef near
