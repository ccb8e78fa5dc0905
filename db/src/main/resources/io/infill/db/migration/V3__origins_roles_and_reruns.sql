ALTER TABLE evaluation
    -- The defined values that the simulator was given, and a fingerprint of its settings. Null where they are not known.
    ADD defined          json,
    ADD settings         text,
    -- It counts only while those are the job's own, as nobody has said that it holds for others.
    ADD needs_same_input boolean NOT NULL DEFAULT false,
    -- Its run ended well, and it is the job that takes the outputs for a failure. Null in rows of schemas 1 and 2.
    ADD answered         boolean,
    -- It was taken out of the queue, so a result that still arrives costs no budget.
    ADD dropped          boolean NOT NULL DEFAULT false,
    -- The design that it simulates again.
    ADD rerun_of         integer,
    -- What it is to the job: counts, guides, failed or withdrawn. Like the objectives, a copy for users' SQL.
    ADD role             text,
    -- A rerun that gave the stored result again is 'confirmed'. It is no further result, and so has no revision.
    DROP CONSTRAINT evaluation_status_check,
    ADD CONSTRAINT evaluation_status_check CHECK (status IN ('pending', 'ok', 'failed', 'confirmed')),
    DROP CONSTRAINT evaluation_check,
    ADD CONSTRAINT evaluation_check CHECK ((status IN ('pending', 'confirmed')) = (revision IS NULL));
CREATE INDEX evaluation_reruns ON evaluation (job_id, rerun_of) WHERE rerun_of IS NOT NULL;

UPDATE evaluation e SET dropped = true
WHERE status = 'pending' AND NOT EXISTS (SELECT FROM queue WHERE ticket = e.ticket);

-- The service fills in the roles of the rows that are there.
UPDATE job SET rescored_to_revision = -1;
DROP INDEX job_to_rescore;
CREATE INDEX job_to_rescore ON job (id)
WHERE rejudged_at_revision > 0 OR imported > 0 OR evaluator = 'manual' OR rescored_to_revision < 0;

-- A rerun is handed out whatever the state of its job.
ALTER TABLE queue ADD rerun boolean NOT NULL DEFAULT false;
CREATE INDEX queue_reruns ON queue (job_id) WHERE rerun;

-- The jobs that workers may get designs of.
CREATE VIEW served_job AS
SELECT id, evaluator, evaluator_version, max_parallel, false AS reruns_only FROM job WHERE state = 'running'
UNION ALL
SELECT id, evaluator, evaluator_version, max_parallel, true FROM job
WHERE id = ANY (ARRAY(SELECT job_id FROM queue WHERE rerun)) AND state <> 'running';
