// The books of the stand-ins, and the tests' way into them.
#include <jni.h>

#include "standin.h"

namespace standin {

std::recursive_mutex lock;
std::map<std::string, long> numbers = {{"devices", 2}, {"capability", 80}, {"memory", 1L << 30}, {"driver", 12090}, {"single to double", 2}, {"shared bytes", 163 * 1024}};
thread_local int context_depth = 0;
std::string violations, failed_call;

static std::map<const void*, std::string> handles;

Call::Call(const char* name) : guard(lock), name(name), 
      injected(++numbers["calls"] == numbers["fail at"] || numbers[std::string("fail ") + name]) {
  numbers[name]++;
  if (injected) failed_call = name;
}

bool Call::require(bool holds, const char* rule) const {
  if (!holds && violations.size() < 4096) violations += std::string(name) + ": " + rule + "\n";
  return holds;
}

bool Call::has_context() const { return require(context_depth > 0, "no context is current"); }

bool Call::on_host(const void* start) const { return require(start && !is_device(start), "a host pointer is needed"); }

void* Call::create(const char* kind) const {
  static char* next = reinterpret_cast<char*>(0x1000);
  handles[next += 16] = kind;
  numbers["live"]++;
  return next;
}

bool Call::is_live(const void* handle, const char* kind) const {
  const auto found = handles.find(handle);
  return require(found != handles.end() && found->second == kind, "the handle is not live");
}

bool Call::destroy(void* handle, const char* kind) const {
  if (!is_live(handle, kind)) return false;
  handles.erase(handle);
  numbers["live"]--;
  return true;
}

}  // namespace standin

static long& number(JNIEnv* env, jstring name) {
  const char* text = env->GetStringUTFChars(name, nullptr);
  long& found = standin::numbers[text];
  env->ReleaseStringUTFChars(name, text);
  return found;
}

static jstring take(JNIEnv* env, std::string& text) {
  const std::lock_guard<std::recursive_mutex> guard(standin::lock);
  const jstring result = env->NewStringUTF(text.c_str());
  text.clear();
  return result;
}

extern "C" {

jlong Java_org_nfnet_tests_cuda_StandIns_get(JNIEnv* env, jclass, jstring name) {
  const std::lock_guard<std::recursive_mutex> guard(standin::lock);
  return number(env, name);
}

void Java_org_nfnet_tests_cuda_StandIns_set(JNIEnv* env, jclass, jstring name, jlong value) {
  const std::lock_guard<std::recursive_mutex> guard(standin::lock);
  number(env, name) = value;
}

jstring Java_org_nfnet_tests_cuda_StandIns_takeViolations(JNIEnv* env, jclass) { return take(env, standin::violations); }

jstring Java_org_nfnet_tests_cuda_StandIns_takeFailedCall(JNIEnv* env, jclass) { return take(env, standin::failed_call); }

jint Java_org_nfnet_tests_cuda_StandIns_contextDepth(JNIEnv*, jclass) { return standin::context_depth; }
}
