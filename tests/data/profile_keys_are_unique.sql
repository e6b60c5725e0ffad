-- The key is a hash. Two profiles with one key would put bonds in the wrong indices.
select profile_key from {{ ref('profiles') }}
group by profile_key
having count(*) > 1
