namespace ExpLqr;

/// <summary>
/// A matrix, parameter or file cannot be used. The message names the cause and is fit to show to a user.
/// </summary>
/// <param name="message">What is wrong, and where.</param>
/// <param name="innerException">The error that revealed it, if any.</param>
public sealed class InvalidInputException(string message, Exception? innerException = null)
    : ArgumentException(message, innerException);
