-- One simulation of a design, in a job with load cases. The design's own row is settled when the last has arrived.
CREATE TABLE case_run (
    ticket            uuid PRIMARY KEY,
    job_id            bigint NOT NULL,
    number            integer NOT NULL,
    name              text NOT NULL,
    -- The job's file when it was queued.
    amendment         integer NOT NULL,
    -- It stays pending if it was never run, or was ended because another case had failed.
    status            text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'ok', 'failed')),
    -- It was not run again, but taken over from the design whose missing cases this one runs.
    copied            boolean NOT NULL DEFAULT false,
    -- As the simulator named them. The design's row has them as CASE.OUTPUT.
    outputs           json,
    reason            text,
    answered          boolean,
    worker            text,
    evaluator_version text,
    seconds           double precision,
    log               text,
    attachments       json,
    finished_at       timestamptz,
    UNIQUE (job_id, number, name),
    FOREIGN KEY (job_id, number) REFERENCES evaluation
);

-- With a name, the ticket is that of a case_run.
ALTER TABLE queue ADD case_name text;
ALTER TABLE setback ADD case_name text;
CREATE INDEX queue_cases ON queue (job_id, number) WHERE case_name IS NOT NULL;

-- The version of the worker protocol that a job needs, and that a worker speaks.
ALTER TABLE job ADD protocol integer NOT NULL DEFAULT 0;
ALTER TABLE worker ADD protocol integer NOT NULL DEFAULT 0;

CREATE OR REPLACE VIEW offer AS
SELECT w.id AS worker_id, w.slots, o.evaluator, o.version, w.protocol
FROM worker w, unnest(w.evaluators, w.versions) AS o (evaluator, version)
WHERE w.connected AND NOT w.draining AND w.lease_until > now() AND o.evaluator <> ALL (w.set_aside);

CREATE OR REPLACE VIEW served_job AS
SELECT id, evaluator, evaluator_version, max_parallel, false AS reruns_only, protocol FROM job WHERE state = 'running'
UNION ALL
SELECT id, evaluator, evaluator_version, max_parallel, true, protocol FROM job
WHERE id = ANY (ARRAY(SELECT job_id FROM queue WHERE rerun)) AND state <> 'running';
