frond_test(reuse)
