package io.infill.service.web.rest;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.infill.job.rest.ImportReport;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.List;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the OpenAPI document cannot learn from the routes themselves. */
@Configuration(proxyBeanMethods = false)
public class ApiDescription {
    @Bean
    OpenAPI openApi() {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Body.class);
        return new OpenAPI()
                .info(new Info().title("Infill").version("v1").description("Errors are RFC 9457 problem details."))
                .components(new Components()
                        .addSecuritySchemes(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")))
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }

    @Bean
    ModelResolver snakeCaseFields() {
        return new ModelResolver(io.swagger.v3.core.util.Json31.mapper()
                        .copy()
                        .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE))
                .openapi31(true);
    }

    @Bean
    OperationCustomizer bodies() {
        return (operation, handler) -> {
            if (!List.of(handler.getMethod().getParameterTypes()).contains(Body.class)) {
                return operation;
            }
            Content content = handler.getMethod().getReturnType() == ImportReport.class
                            || List.of("columns", "predictTable")
                                    .contains(handler.getMethod().getName())
                    ? new Content().addMediaType("text/csv", new MediaType().schema(new StringSchema()))
                    : new Content()
                            .addMediaType("application/json", new MediaType().schema(new ObjectSchema()))
                            .addMediaType("application/yaml", new MediaType().schema(new ObjectSchema()));
            return operation.requestBody(new RequestBody().required(true).content(content));
        };
    }
}
