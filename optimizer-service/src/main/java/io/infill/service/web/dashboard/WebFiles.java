package io.infill.service.web.dashboard;

import io.infill.service.runtime.ServiceOptions;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Serves the front end, which the build copies from {@code src/main/web}, with the viewers of the extensions. */
@Hidden
@RestController
public final class WebFiles implements WebMvcConfigurer {
    private static final String FOLDER = "io/infill/service/web/";
    private static final String SCRIPT = "viewers.js";
    private static final String STYLE = "viewers.css";

    private final List<String> viewers;

    WebFiles(ServiceOptions options) {
        viewers = options.extras().viewers();
    }

    public String read(String path) {
        return switch (path) {
            case SCRIPT ->
                viewers.stream()
                                .map("import { %1$sViewer } from './%1$s/viewer.js';\n"::formatted)
                                .collect(Collectors.joining())
                        + viewers.stream()
                                .map(name -> name + "Viewer")
                                .collect(Collectors.joining(", ", "export const viewers = [", "];\n"));
            case STYLE ->
                viewers.stream().map(name -> resource(name + "/viewer.css")).collect(Collectors.joining());
            default -> resource(path);
        };
    }

    @GetMapping("/assets/" + SCRIPT)
    ResponseEntity<byte[]> viewerScript() {
        return answer(SCRIPT, "text/javascript");
    }

    @GetMapping("/assets/" + STYLE)
    ResponseEntity<byte[]> viewerStyle() {
        return answer(STYLE, "text/css");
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

    private ResponseEntity<byte[]> answer(String path, String type) {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(type + ";charset=UTF-8"))
                .cacheControl(CacheControl.noCache())
                .body(read(path).getBytes(StandardCharsets.UTF_8));
    }

    private static String resource(String path) {
        try {
            return new ClassPathResource(FOLDER + path).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}
