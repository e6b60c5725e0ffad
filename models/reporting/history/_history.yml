models:
  - name: changed_constituents
    description: One row for each bond that this build adds to a published list, removes from it, or resizes.
  - name: changed_levels
    description: One row for each published level that this build changes or drops.
  - name: differing_lists
    description: >-
      One row for each index and published rebalance whose digest has changed. Only these are compared bond by bond.
  - name: input_fingerprints
    description: >-
      One row for each input table: its row count and a fingerprint of its content.
  - name: list_digests
    description: One row for each index and rebalance with constituents, with a digest of its bonds, par and AWFs.
  - name: previous_lists
    description: |
      Copies the differing lists from the last publication into the previous source. One row: how many rows they have.

      Only the lists whose digests differ from this build's are read, so that a restatement can name its bonds.
  - name: restatement_causes
    description: >-
      One row for each vendor row that can have caused this build's restatements. Where no row can be named, one for
      each table, and for the code or the settings.
  - name: this_publication
    description: >-
      One row: this publication's number, versions and settings, and the inputs that differ from the last.
