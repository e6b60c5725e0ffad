# The package for a dbt project that wants an index of record. docs/your-dbt-project.md is its manual.
name: bond_indices
require-dbt-version: [">=1.11.0", "<1.12.0"]

models:
  bond_indices:
    +materialized: table
    +pre-hook: {sql: "{{ bond_indices.prepare_record() }}", transaction: false}
    +post-hook: "{{ bond_indices.report_record() }}"
