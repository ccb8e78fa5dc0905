package io.infill.db;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands between JDBC's interfaces, which have hundreds of methods, and their users, to change a few. */
interface JdbcInterceptor {
    /** The call as it was made. */
    interface Call {
        @Nullable
        Object proceed() throws SQLException;
    }

    @Nullable
    Object intercept(String method, List<Object> arguments, Call call) throws SQLException;

    static <T> T around(Class<T> type, T target, JdbcInterceptor interceptor) {
        return type.cast(Proxy.newProxyInstance(
                JdbcInterceptor.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    default ->
                        interceptor.intercept(
                                method.getName(),
                                arguments == null ? List.of() : Arrays.asList(arguments),
                                () -> invoke(method, target, arguments));
                }));
    }

    private static @Nullable Object invoke(Method method, Object target, Object[] arguments) throws SQLException {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof SQLException cause) {
                throw cause;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}
