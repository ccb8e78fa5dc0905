-- Both kinds of row are queued as reruns are: in any state of the job, and at no cost to its budget.
ALTER TABLE evaluation
    -- A design of the user's own.
    ADD tried      boolean NOT NULL DEFAULT false,
    -- The design of which it is a built part, and a fingerprint of the tolerances that it was drawn from.
    ADD part_of    integer,
    ADD drawn_from text,
    -- What the models said before it ran. Of built parts that were queued together, the first has it.
    ADD expected   json;
CREATE INDEX evaluation_requested ON evaluation (job_id, part_of) WHERE tried OR part_of IS NOT NULL;
