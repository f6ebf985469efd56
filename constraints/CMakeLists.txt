frond_layer(constraints ON kernel)
