models:
  - name: assumption_notes
    description: >-
      One row for each notable default: the line that sums it up at the end of a build, on each family's largest index.
  - name: history_gate
    description: >-
      Fails if the build would drop what was published, or would rewrite it as it starts to close days, unless asked to.
  - name: new_warnings
    description: >-
      One row for each warning that nobody has accepted, and that the last publication did not have, or not as material.
  - name: publication
    description: |
      Replaces indices.duckdb by rename and writes the day's files, if the whole build passed. With needs_approval, it
      leaves them waiting instead.

      The marts, and the tables that their views read, are copied to a draft. With closed days, the draft is the last
      published file, in which only the open rows are replaced.
    columns:
      - name: outcome
        description: What was published, in a sentence.
      - name: refusal
        description: Why nothing could be, which fails the model.
  - name: published_marts
    description: One row for each mart to publish. It depends on all of them, and so waits for their tests.
  - name: warning_gate
    description: Fails, listing them, on new material warnings, or on those that stop_on_warnings names.
