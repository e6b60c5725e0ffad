models:
  - name: assumption_notes
    description: >-
      One row for each notable default: the line that sums it up at the end of a build, on each family's largest index.
  - name: new_warnings
    description: One row for each warning that the last publication did not have, and that nobody has accepted.
  - name: publication
    description: >-
      Replaces indices.duckdb by rename and writes the day's files, if the whole build passed. With needs_approval, it
      leaves them waiting instead.
    columns:
      - name: outcome
        description: What was published, in a sentence.
      - name: refusal
        description: Why nothing could be, which fails the model.
  - name: published_marts
    description: One row for each mart to publish. It depends on all of them, and so waits for their tests.
  - name: warning_gate
    description: Fails, listing them, on the new warnings that stop_on_warnings names.
