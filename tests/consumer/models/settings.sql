select 'The fund''s own, which must not stand in for the package''s' as note
