models:
  - name: fct_data_issues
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
          The order in which to read them, from 1: newest days and largest weights first, and unheld bonds last.
      - name: index_ids
        data_type: varchar[]
        description: For a warning of unpriced indices or of changes to what was published, every index that it covers.
      - name: accepted_reason
        data_type: varchar
        description: Why it is no fault, if it is in accepted_warnings. It then stops no build.
