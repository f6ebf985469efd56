frond_layer(explain ON search)
