models:
  - name: index_of_record
    description: >-
      Builds and publishes the indices from your vendor tables, with closed days. One row for each line of the build's
      summary. Read the results with the macro `published`.
