bond_indices:
  target: build
  outputs:
    build: &build
      type: duckdb
      # The plugin puts this file, and the attached one, in BONDINDEX_OUT. dbt would read that path as a URL.
      path: build.duckdb
      attach:
        - path: store.duckdb
          alias: store
          options: {storage_version: v1.4.0}
      threads: 2
      plugins:
        - module: bondindex.workspace
          config:
            memory_limit: "{{ env_var('BONDINDEX_MEMORY_LIMIT', '4GB') }}"
            threads: "{{ env_var('BONDINDEX_THREADS', '') }}"
            temp_directory: "{{ env_var('BONDINDEX_SPILL', '') }}"
            allocator_background_threads: true
            # A build that dies is run again from the start, so it need not keep its files tidy as it goes.
            checkpoint_threshold: 1GB
            fsync_mode: none
      # Joins run in the order in which they are written, and hash their right side. On joins by bond and date,
      # DuckDB's estimates are off by orders of magnitude, and some of its own plans took forty times as long.
      config_options:
        disabled_optimizers: join_order,build_side_probe_side
        asof_loop_join_threshold: 0
    unit: *build
    # BONDINDEX_OUT tells one deployment from another. These are for schedulers that always name a target.
    ci: *build
    default: *build
    dev: *build
    development: *build
    local: *build
    prod: *build
    production: *build
    qa: *build
    staging: *build
    test: *build
