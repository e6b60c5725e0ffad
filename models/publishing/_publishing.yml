models:
  - name: assumption_notes
    description: >-
      One row for each notable default: the line that sums it up at the end of a build, on each family's largest index.
  - name: changed_levels
    description: One row for each published level that this build changes or drops.
  - name: check_publication
    description: >-
      Findings: published levels that this build changes or drops.
  - name: input_fingerprints
    description: >-
      One row for each input table: its row count and a fingerprint of its content.
  - name: previous_publication
    description: >-
      Copies the last publication's history into the previous source. One row: this build's versions.
  - name: publication
    description: Replaces indices.duckdb by rename and writes the day's files, if the whole build passed.
  - name: published_marts
    description: One row for each mart to publish. It depends on all of them, and so waits for their tests.
  - name: this_publication
    description: >-
      One row: this publication's number, versions and settings, and the inputs that differ from the last.
  - name: warning_gate
    description: Fails, listing them, on the new warnings that stop_on_warnings names.
