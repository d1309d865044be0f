// libnvrtc: compiles the text that it is given with g++, into a library beside this one.
#include <dlfcn.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <regex>
#include <sstream>

#include "standin.h"

enum nvrtcResult {
  NVRTC_SUCCESS = 0,
  NVRTC_ERROR_INVALID_PROGRAM = 4,
  NVRTC_ERROR_INVALID_OPTION = 5,
  NVRTC_ERROR_COMPILATION = 6,
  NVRTC_ERROR_INTERNAL_ERROR = 11
};

#define BEGIN                          \
  const standin::Call call(__func__); \
  if (call.injected) return NVRTC_ERROR_INTERNAL_ERROR

#define BEGIN_WITH_PROGRAM \
  BEGIN;                   \
  if (!call.is_live(handle, "program")) return NVRTC_ERROR_INVALID_PROGRAM; \
  Program& program = programs[handle]

namespace {



struct Program {
  std::string source, log, ptx, cubin;
  std::map<std::string, std::string> headers;
};

std::map<void*, Program> programs;

std::filesystem::path toolkit() {
  Dl_info self;
  dladdr(&programs, &self);
  return std::filesystem::path(self.dli_fname).parent_path().parent_path();
}

bool is_twelve() { return toolkit().filename() == "12"; }

// Those of CUDA 12.9 or 11.8.
std::vector<int> architectures() {
  if (is_twelve()) return {50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90, 100, 101, 103, 120, 121};
  return {35, 37, 50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90};
}

// Returns the library, or nothing and a log. The same text is compiled only once. Watching for races is slow, so only
// one version does it.
std::string build(Program& program, const std::string& macros) {
  std::string text = "#include \"device.h\"\n" + macros + program.source, key = text;
  const std::string watch = is_twelve() ? " -fsanitize=thread --param tsan-instrument-func-entry-exit=0" : "";
  key += watch;
  for (const auto& header : program.headers) key += header.second;
  const auto folder = toolkit().parent_path() / "modules" / std::to_string(std::hash<std::string>()(key));
  const auto library = folder / "module.so";
  if (std::filesystem::exists(library)) return library;
  std::filesystem::create_directories(folder);
  for (const auto& header : program.headers) std::ofstream(folder / header.first) << header.second;
  const std::regex entry("__global__ void (\\w+)");
  for (std::sregex_iterator match(program.source.begin(), program.source.end(), entry), end; match != end; ++match) {
    text += match->format("\nextern \"C\" const StandInKernel standin_$1 = StandInEntry<$1>::kernel;");
  }
  std::ofstream(folder / "module.cpp") << text;
  const std::string command = "cd '" + folder.string() + "' && g++ -std=c++17 -O2 -fPIC -I../.. -c module.cpp" + watch +
                              " 2>log && g++ -shared module.o ../../libcuda.so.1 -o $$.so 2>log && mv $$.so module.so";
  if (system(command.c_str()) == 0) return library;
  std::getline(std::ifstream(folder / "log"), program.log, '\0');
  return "";
}

nvrtcResult size_of(const std::string& text, size_t* size) {
  *size = text.empty() ? 0 : text.size() + 1;
  return NVRTC_SUCCESS;
}

nvrtcResult content_of(const std::string& text, char* target) {
  if (!text.empty()) strcpy(target, text.c_str());
  return NVRTC_SUCCESS;
}

}  // namespace

extern "C" {

nvrtcResult nvrtcVersion(int* major, int* minor) {
  BEGIN;
  *major = is_twelve() ? 12 : 11;
  *minor = is_twelve() ? 9 : 8;
  return NVRTC_SUCCESS;
}

nvrtcResult nvrtcGetNumSupportedArchs(int* count) {
  BEGIN;
  *count = architectures().size();
  return NVRTC_SUCCESS;
}

nvrtcResult nvrtcGetSupportedArchs(int* known) {
  BEGIN;
  for (const int architecture : architectures()) *known++ = architecture;
  return NVRTC_SUCCESS;
}

nvrtcResult nvrtcCreateProgram(void** handle, const char* source, const char*, int count, const char* const* headers, const char* const* names) {
  BEGIN;
  Program& program = programs[*handle = call.create("program")];
  program.source = source;
  for (int i = 0; i < count; i++) program.headers[names[i]] = headers[i];
  return NVRTC_SUCCESS;
}

nvrtcResult nvrtcDestroyProgram(void** handle) {
  const standin::Call call(__func__);
  if (!call.destroy(*handle, "program")) return NVRTC_ERROR_INVALID_PROGRAM;
  programs.erase(*handle);
  return call.injected ? NVRTC_ERROR_INTERNAL_ERROR : NVRTC_SUCCESS;
}

nvrtcResult nvrtcCompileProgram(void* handle, int count, const char* const* options) {
  BEGIN_WITH_PROGRAM;
  static const std::regex target("--gpu-architecture=(sm|compute)_(\\d+)"), macro("-D(\\w+)=(.*)"), standard("--std=c\\+\\+(11|14|17)");
  std::string macros;
  int architecture = 52;
  bool real = false;
  for (int i = 0; i < count; i++) {
    std::cmatch match;
    if (std::regex_match(options[i], match, target)) {
      real = match[1] == "sm";
      architecture = std::stoi(match[2]);
    } else if (std::regex_match(options[i], match, macro)) {
      macros += match.format("#define $1 $2\n");
    } else if (!std::regex_match(options[i], standard)) {
      return NVRTC_ERROR_INVALID_OPTION;
    }
  }
  const std::vector<int> known = architectures();
  if (!std::count(known.begin(), known.end(), architecture)) return NVRTC_ERROR_INVALID_OPTION;
  
  if (!call.require(program.source.find("#include <") == std::string::npos, "NVRTC has no system headers")) return NVRTC_ERROR_COMPILATION;
  const std::string library = build(program, macros);
  if (library.empty()) return NVRTC_ERROR_COMPILATION;
  program.ptx = "ptx " + std::to_string(architecture) + " " + library;
  program.cubin = real ? "cubin " + std::to_string(architecture) + " " + library : "";  // none for a virtual architecture
  return NVRTC_SUCCESS;
}

#define GETTERS(Name, member)                                     \
  nvrtcResult nvrtcGet##Name##Size(void* handle, size_t* size) { \
    BEGIN_WITH_PROGRAM;                                           \
    return size_of(program.member, size);                         \
  }                                                               \
  nvrtcResult nvrtcGet##Name(void* handle, char* target) {       \
    BEGIN_WITH_PROGRAM;                                           \
    return content_of(program.member, target);                    \
  }

GETTERS(PTX, ptx)
GETTERS(CUBIN, cubin)
GETTERS(ProgramLog, log)
}
