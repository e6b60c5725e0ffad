{{ config(materialized='view') }}

{{ all_screens() }}
