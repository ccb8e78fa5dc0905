package io.infill.job.rest;

import java.util.List;

/** @param page from 0 */
public record EvaluationPage(List<EvaluationView> items, int page, int size, int total) {}
