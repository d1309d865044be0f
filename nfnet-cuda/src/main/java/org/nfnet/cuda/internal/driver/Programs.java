package org.nfnet.cuda.internal.driver;

import static org.nfnet.cuda.internal.driver.Status.driver;

import java.util.HashMap;
import java.util.Map;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/** The modules of the device code, each compiled and loaded when its first function is wanted. */
final class Programs {
  private final Nvrtc compiler;
  private final Map<String, CUmodule> modules = new HashMap<>();
  private final Map<String, CUfunction> functions = new HashMap<>();
  private final Cleanup unloads = new Cleanup();

  private final int sharedBytes;

  Programs(Nvrtc compiler, int sharedBytes) {
    this.compiler = compiler;
    this.sharedBytes = sharedBytes;
  }

  /** The function named as {@code file:function}. */
  CUfunction function(String kernel) {
    return functions.computeIfAbsent(
        kernel,
        name -> {
          int colon = name.indexOf(':');
          CUfunction function = new CUfunction();
          driver(
              "cuModuleGetFunction",
              JCudaDriver.cuModuleGetFunction(
                  function,
                  modules.computeIfAbsent(name.substring(0, colon), this::load),
                  name.substring(colon + 1)));
          driver(
              "cuFuncSetAttribute",
              JCudaDriver.cuFuncSetAttribute(
                  function,
                  CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES,
                  sharedBytes));
          return function;
        });
  }

  private CUmodule load(String file) {
    CUmodule module = new CUmodule();
    driver("cuModuleLoadData", JCudaDriver.cuModuleLoadData(module, compiler.compile(file)));
    unloads.add(() -> driver("cuModuleUnload", JCudaDriver.cuModuleUnload(module)));
    return module;
  }

  void close() {
    unloads.close();
  }
}
