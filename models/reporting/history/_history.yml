models:
  - name: changed_levels
    description: One row for each published level that this build changes or drops.
  - name: input_fingerprints
    description: >-
      One row for each input table: its row count and a fingerprint of its content.
  - name: previous_publication
    description: >-
      Copies the last publication's history into the previous source. One row: this build's versions.
  - name: this_publication
    description: >-
      One row: this publication's number, versions and settings, and the inputs that differ from the last.
