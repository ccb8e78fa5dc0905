/**
 * Random histories of random jobs, compared after each step with a model of the manual. The model ({@link JobModel},
 * {@link Ledger} and {@link Rules}) must use none of the product's judging code. A new feature adds a choice to
 * {@link RandomJobs}, a step to {@link History} and a rule to {@link Rules}.
 */
@NullMarked
package io.infill.benchmarks.histories;

import org.jspecify.annotations.NullMarked;
