# penlight: contextual
apiVersion: v1
kind: ConfigMap
metadata:
  name: $(name)
data:
  $(yaml_block(config))
