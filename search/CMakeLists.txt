frond_layer(search ON constraints)
