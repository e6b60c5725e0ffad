bond_indices:
  target: build
  outputs:
    build: &build
      type: duckdb
      path: "{{ env_var('BONDINDEX_OUT', '') or 'output' }}/build.duckdb"
      threads: 2
      plugins:
        - module: bondindex.workspace
          config:
            memory_limit: "{{ env_var('BONDINDEX_MEMORY_LIMIT', '3GB') }}"
            threads: "{{ env_var('BONDINDEX_THREADS', '') }}"
            temp_directory: "{{ env_var('BONDINDEX_SPILL', '') }}"
            allocator_background_threads: true
      # Joins run in the order in which they are written. On joins by bond and date, DuckDB's estimates are
      # off by orders of magnitude, and some of its own plans took forty times as long.
      settings:
        disabled_optimizers: join_order
        asof_loop_join_threshold: 0
    unit: *build
