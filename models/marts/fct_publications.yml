models:
  - name: fct_publications
    config: {meta: {grain: [publication_number], open_rows: all}}
    description: One row for each publication that changed something. The highest number is this file.
    columns:
      - name: publication_number
        data_type: integer
        description: '{{ doc("publication_number") }}'
      - name: last_date
        data_type: date
        description: The last day of its data.
      - name: format_version
        data_type: integer
        description: The version of the published file's format.
      - name: code_version
        data_type: varchar
        description: The release of bondindex.
      - name: code_fingerprint
        data_type: varchar
        description: A hash of the models, macros, methodology seeds and Python.
      - name: settings
        data_type: varchar
        description: The dbt variables, as JSON.
      - name: changed_inputs
        data_type: varchar[]
        description: '{{ doc("changed_inputs") }}'
      - name: is_invented
        data_type: boolean
        description: >-
          Whether the data was invented: the sample, or a folder whose mapping says so. Null where a release did not
          record it.
      - name: first_date
        data_type: date
        description: >-
          The first day of the whole history.
      - name: open_after
        data_type: date
        description: >-
          The last day that was closed when its build began, after any reopening. Null if none was.
      - name: closed_date
        data_type: date
        description: >-
          The last day that it closes. Null without closed days.
      - name: built_at
        data_type: timestamp
        description: When its build ended, in UTC. Null where a release did not record it.
      - name: published_at
        data_type: timestamp
        description: When it was published, in UTC. Null while it waits for approval.
      - name: approved_by
        data_type: varchar
        description: Who approved it, as given to `bondindex approve`. Null if it needed no approval.
