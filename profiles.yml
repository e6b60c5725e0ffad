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
    unit: *build
