package io.infill.service;

import io.infill.db.Database;
import io.infill.service.support.Json;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** The root of the Spring context. The launcher adds the {@link ServiceOptions} and the {@link Database}. */
@SpringBootApplication(proxyBeanMethods = false)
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
