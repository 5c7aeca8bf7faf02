FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Service -c Release -o /app -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN mkdir -m 700 /data && chown "$APP_UID" /data
COPY --from=build /app /app
USER $APP_UID
ENV OCCUHEALTH_DATA=/data
VOLUME /data
EXPOSE 8080
# The image has no curl, and bash can speak enough HTTP.
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "/app/occuhealth.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
