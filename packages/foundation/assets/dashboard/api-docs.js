// The viewer's default validator is on another host.
window.SwaggerUIBundle({ dom_id: '#viewer', url: '/_keelson/openapi.json', validatorUrl: null });
