global using MediatR;
global using OccuHealth.Domain;
global using OccuHealth.Domain.Validation;
global using OccuHealth.Projections;
global using OccuHealth.Service.Api;
global using OccuHealth.Service.Pipeline;
