models:
  - name: fct_data_issues
    config: {meta: {grain: [priority], open_rows: all}}
    description: >-
      One row for each warning of this build. A build with errors publishes nothing, and prints them instead.
    columns:
      - name: severity
        data_type: varchar
        description: Always warning, since an error stops the build.
      - name: check_name
        data_type: varchar
        description: The kind of finding.
      - name: table
        data_type: varchar
        quote: true
        description: The vendor table or mart concerned.
      - name: key
        data_type: varchar
        quote: true
        description: The key of the row concerned.
      - name: message
        data_type: varchar
        description: What was found, and what to do.
      - name: warning_date
        data_type: date
        description: The day that it concerns. Null if it holds on every day.
      - name: bond_id
        data_type: varchar
        description: The bond that it concerns, if one.
      - name: index_weight
        data_type: double
        description: The bond's largest weight in any index that month, or the share of an index concerned.
      - name: priority
        data_type: integer
        description: >-
          The order in which to read them, from 1: material doubts by their effect, then the newest days and largest
          weights, and unheld bonds last.
      - name: index_ids
        data_type: varchar[]
        description: For a doubt, or a warning of unpriced or restated indices, every index that it covers.
      - name: accepted_reason
        data_type: varchar
        description: Why it is no fault, if it is in accepted_warnings. It then stops no build.
      - name: effect_bp
        data_type: double
        description: >-
          The most that the doubted figure moves a level, in basis points. Null if the warning doubts no figure, or if
          nothing says what the right one is.
      - name: doubted_weight
        data_type: double
        description: >-
          The largest share of an index that the doubted figure misplaces, or that rests on a missing one. Null if the
          warning doubts no figure.
      - name: is_material
        data_type: boolean
        description: Whether the effect is over 25 bp or the weight over 5%. A new one stops a build by default.
