frond_test(clicks)
