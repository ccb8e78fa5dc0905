ALTER TABLE job
    -- How often its file has been replaced. The earlier ones are in earlier_spec.
    ADD amendment            integer NOT NULL DEFAULT 0,
    -- The last revision at which stored rows came to count differently, so that readers must start over.
    ADD rejudged_at_revision bigint NOT NULL DEFAULT 0,
    -- How many designs it had when its method last started anew.
    ADD restarted_at_design  integer NOT NULL DEFAULT 0,
    -- Numbers that cost no budget: those of imports, and of designs that were dropped before they ran.
    ADD unbudgeted           integer NOT NULL DEFAULT 0,
    -- How much less than one evaluation each its designs cost in all, as some are at coarse levels.
    ADD discount             double precision NOT NULL DEFAULT 0,
    -- Up to here the objectives, constraints and violation of its rows follow its current file.
    ADD rescored_to_revision bigint NOT NULL DEFAULT 0;
UPDATE job SET unbudgeted = imported;
CREATE INDEX job_to_rescore ON job (id) WHERE rejudged_at_revision > 0;

CREATE TABLE earlier_spec (
    job_id      bigint NOT NULL REFERENCES job,
    amendment   integer NOT NULL,
    spec        json NOT NULL,
    spec_format smallint NOT NULL,
    PRIMARY KEY (job_id, amendment)
);

-- Infill judges a row from its variables and outputs. Its objectives, constraints and violation are a copy for users' SQL.
ALTER TABLE evaluation
    -- The job's file when the row was added, whose objectives give the order of predicted and given_objectives.
    ADD amendment integer NOT NULL DEFAULT 0,
    -- Why it was withdrawn; it may be empty.
    ADD withdrawn text,
    -- What an imported table gave in the place of outputs. NaN where it gave none.
    ADD given_objectives double precision[];
UPDATE evaluation SET given_objectives = objectives WHERE source = 'imported' AND objectives IS NOT NULL;

-- What was done to a job, in sentences.
CREATE TABLE history (
    job_id      bigint NOT NULL REFERENCES job,
    kind        text NOT NULL,
    summary     text NOT NULL,
    happened_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX history_job ON history (job_id);

-- The versions of its simulator that 'infill run' has started a job with.
CREATE TABLE simulator (
    job_id  bigint NOT NULL REFERENCES job,
    version text NOT NULL,
    -- A hash of each file behind it, by name.
    parts   json NOT NULL,
    -- Other versions whose results the user has declared to hold for this one.
    keeps   text[] NOT NULL,
    PRIMARY KEY (job_id, version)
);

-- The workers that have failed a design or asked for another try. Any other worker gets it before them.
ALTER TABLE queue ADD avoided text[] NOT NULL DEFAULT '{}';
CREATE INDEX queue_avoiding ON queue (job_id) WHERE avoided <> '{}';
UPDATE queue SET avoided = ARRAY[avoid_worker] WHERE avoid_worker IS NOT NULL;
ALTER TABLE queue DROP avoid_worker;

-- Whether a worker's version may serve a job that keeps to one. After '+' comes what an older Infill's did not cover.
CREATE FUNCTION serves(offered text, wanted text) RETURNS boolean LANGUAGE sql IMMUTABLE
AS 'SELECT wanted IS NULL OR wanted IN (offered, split_part(offered, ''+'', 1))';
