package io.infill.service;

import io.infill.db.Database;
import io.infill.job.rest.Json;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.context.LifecycleAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/**
 * The root of the Spring context; the launcher adds the {@link ServiceOptions} and the {@link Database}. It names the
 * auto-configurations that it needs, since ruling out the other hundred would take a good part of the start.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@ComponentScan(excludeFilters = @ComponentScan.Filter(Configuration.class))
@ImportAutoConfiguration({
    LifecycleAutoConfiguration.class,
    TomcatServletWebServerAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    HttpMessageConvertersAutoConfiguration.class,
    WebMvcAutoConfiguration.class
})
class ServiceBeans {
    @Bean
    JdbcClient jdbc(Database database) {
        return JdbcClient.create(database.dataSource());
    }

    @Bean
    TransactionTemplate transactions(Database database) {
        return new TransactionTemplate(new JdbcTransactionManager(database.dataSource()));
    }

    @Bean
    JsonMapper jsonMapper() {
        return Json.MAPPER;
    }
}
