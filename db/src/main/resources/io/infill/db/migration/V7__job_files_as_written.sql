-- The job's file as its user last wrote it, with comments. It is only shown for editing; spec is what the job goes by.
ALTER TABLE job ADD file_text text;
