packages:
  - git: "{{ env_var('BOND_INDICES_GIT_URL') }}"
    revision: main
    warn-unpinned: false
