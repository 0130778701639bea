# penlight: contextual
apiVersion: apps/v1
kind: Deployment
metadata:
  name: $(name)
spec:
  replicas: $(replicas)
  selector:
    matchLabels: $(labels)
  template:
    metadata:
      labels: $(labels)
      annotations:
        checksum/config: $(sha256(include('configmap.yaml')))
    spec:
      containers:
        - $(include('_container.yaml'))
