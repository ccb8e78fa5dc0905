package io.infill.service.web.dashboard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Serves the front end, which the build copies from {@code src/main/web}. */
@Component
public final class WebFiles implements WebMvcConfigurer {
    private static final String FOLDER = "io/infill/service/web/";

    public static String read(String path) {
        try {
            return new ClassPathResource(FOLDER + path).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry handlers) {
        // A browser asks each time whether its copy is current, so an upgrade never mixes old and new modules.
        handlers.addResourceHandler("/assets/**", "/index.html")
                .addResourceLocations("classpath:/" + FOLDER)
                .setCacheControl(CacheControl.noCache());
    }

    @Override
    public void addViewControllers(ViewControllerRegistry views) {
        views.addViewController("/").setViewName("forward:/index.html");
    }
}
