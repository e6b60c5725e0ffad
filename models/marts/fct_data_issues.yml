models:
  - name: fct_data_issues
    description: >-
      One row for each warning of this build. A build with errors publishes nothing, and prints them instead.
    columns:
      - name: severity
        data_type: varchar
        description: warning.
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
