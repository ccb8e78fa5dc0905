-- The related study that a row is from, if the user has said that it only guides the models.
ALTER TABLE evaluation ADD study text;
