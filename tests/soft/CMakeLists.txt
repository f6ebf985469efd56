frond_test(soft)
