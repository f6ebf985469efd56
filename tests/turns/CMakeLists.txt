frond_test(turns)
