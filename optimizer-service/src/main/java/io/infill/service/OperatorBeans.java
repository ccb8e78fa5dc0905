package io.infill.service;

import io.infill.service.web.monitoring.Monitoring;
import io.infill.service.web.rest.ApiDescription;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Health, metrics and the OpenAPI document, which a private service has nobody to show. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Monitoring.class, ApiDescription.class})
class OperatorBeans {}
