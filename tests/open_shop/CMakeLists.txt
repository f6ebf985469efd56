frond_test(open_shop)
