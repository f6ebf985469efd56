frond_test(kernel)
