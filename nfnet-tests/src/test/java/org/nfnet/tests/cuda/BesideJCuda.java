package org.nfnet.tests.cuda;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.ReflectionSupport;
import org.nfnet.cuda.internal.host.JCudaLoader;

/** Runs a test of the package {@code driver} in the class loader that holds JCuda. */
public final class BesideJCuda implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> test,
      ExtensionContext context)
      throws Throwable {
    invocation.skip();
    Class<?> twin = JCudaLoader.INSTANCE.loadClass(test.getTargetClass().getName());
    ReflectionSupport.invokeMethod(
        twin.getDeclaredMethod(test.getExecutable().getName()),
        ReflectionSupport.newInstance(twin));
  }
}
