frond_layer(constraints USES kernel)
