# How a night's tables are joined to the published ones. Each published model says in its `meta` which are its open_rows:
#   all          It has only tonight's rows, as a seed does.
#   a key        It keeps the rows of every such key that tonight lacks, as closed rows may point to them.
#   a condition  Tonight's rows take the place of the published ones that meet it. It may name a date of the table
#                `night`, or one of these. A running month's closed days are carried through the models, and come back.
conditions:
  is_new_index: index_id not in (select index_id from carried)
  is_new_portfolio: portfolio_id not in (select portfolio_id from carried)
  is_open_list: rebalance_key not in (from closed_rebalances)

# Each build numbers these afresh. A row of `names` says what a number stands for, so that the published number for the
# same thing can take its place. {source} is the table named in `of`.
keys:
  bond_key: {of: bonds, names: "select bond_key, bond_id from {source}", also: [tap_of_key]}
  portfolio_key: {of: indices, names: "select distinct portfolio_key, portfolio_id from {source}"}
  terms_key: {of: bond_terms, names: "select terms_key, bond_id, from_date from {source}"}
  bond_version:
    of: bond_history
    names: select bond_version, bond_id, from_date from {source} join {bonds} using (bond_key)
  issuer_version:
    of: issuer_history
    names: select issuer_version, issuer_id, from_date from {source}
    also: [parent_version]
  period_key:
    of: rebalances
    names: select period_key, min(rebalance_date), min(family) from {source} where not is_proforma group by period_key
  basket_key:
    of: baskets
    names: select basket_key, screen, own_portfolio_id, portfolio_ids, currency, tax_rate from {source}
  profile_key:
    of: profile_verdicts
    names: >-
      select profile_key, md5(string_agg(portfolio_id || rules::varchar, '' order by portfolio_id)) from {source}
      group by profile_key
  failures:
    of: screen_failures
    within: screen
    names: select failures, screen, rules from {source}

# Where tonight's rows are not simply those of the model.
rows:
  # A night's prices all go to the table that takes any row, as their neighbours are not yet known.
  price_blocks: from {price_blocks} limit 0
  price_edges: from {price_history}
  profile_verdicts: from {profile_verdicts} where not is_carried

# A new index's verdicts at closed rebalances come with rows of their own, whose profiles no other index judges.
also:
  screened_bonds: screen in (select screen from {portfolios} where is_back_tested)

# Only the next night reads these.
unread: [baskets, events, valuation_days]
